"""What the notebook 22_markov_modelle draws and asks."""
