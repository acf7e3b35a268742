"""What the notebook 00_start draws and asks."""
