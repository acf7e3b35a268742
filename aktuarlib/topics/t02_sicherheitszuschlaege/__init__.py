"""What the notebook 02_sicherheitszuschlaege draws and asks."""
