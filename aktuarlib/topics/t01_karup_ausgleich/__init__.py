"""What the notebook 01_karup_ausgleich draws and asks."""
