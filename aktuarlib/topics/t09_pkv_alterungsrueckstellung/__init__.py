"""What the notebook 09_pkv_alterungsrueckstellung draws and asks."""
