"""What the notebook 08_zillmerung_rueckkauf draws and asks."""
