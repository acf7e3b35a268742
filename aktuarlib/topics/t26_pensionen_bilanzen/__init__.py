"""What the notebook 26_pensionen_bilanzen draws and asks."""
