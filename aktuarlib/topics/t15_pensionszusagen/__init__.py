"""What the notebook 15_pensionszusagen draws and asks."""
