"""What the notebook 05_optionen_indexpolicen draws and asks."""
