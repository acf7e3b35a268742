"""Study mode: a JupyterLab extension (``static/``) and the server's side of it. See docs/study-mode.md."""
