"""What the notebook 12_pflegepool draws and asks."""
