"""What the notebook 04_berufsunfaehigkeit draws and asks."""
