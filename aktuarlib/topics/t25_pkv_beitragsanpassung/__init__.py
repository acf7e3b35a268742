"""What the notebook 25_pkv_beitragsanpassung draws and asks."""
