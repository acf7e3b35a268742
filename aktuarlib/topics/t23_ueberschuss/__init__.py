"""What the notebook 23_ueberschuss draws and asks."""
