"""What the notebook 16_unterjaehrige_renten draws and asks."""
