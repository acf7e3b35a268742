"""What the notebook 07_risikoleben_unisex draws and asks."""
