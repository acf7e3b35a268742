"""What the notebook 14_ausscheideordnungen draws and asks."""
