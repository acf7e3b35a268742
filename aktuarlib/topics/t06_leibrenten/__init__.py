"""What the notebook 06_leibrenten draws and asks."""
