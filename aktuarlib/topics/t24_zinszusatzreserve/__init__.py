"""What the notebook 24_zinszusatzreserve draws and asks."""
