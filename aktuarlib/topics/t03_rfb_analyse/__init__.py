"""What the notebook 03_rfb_analyse draws and asks."""
