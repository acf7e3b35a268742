"""What the notebook 21_verbundene_leben draws and asks."""
