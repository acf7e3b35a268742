"""What the notebook 10_pkv_schadenschwankung draws and asks."""
