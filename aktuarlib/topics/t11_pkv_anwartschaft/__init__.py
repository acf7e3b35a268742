"""What the notebook 11_pkv_anwartschaft draws and asks."""
