"""What the notebook 20_basismodell draws and asks."""
