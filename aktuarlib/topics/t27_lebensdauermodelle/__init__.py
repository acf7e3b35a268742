"""What the notebook 27_lebensdauermodelle draws and asks."""
