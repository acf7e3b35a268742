"""What the notebook 13_auz draws and asks."""
