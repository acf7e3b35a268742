"""One folder per notebook, named after it: its pictures, exercises and cases."""
