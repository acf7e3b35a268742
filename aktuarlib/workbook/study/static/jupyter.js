// JupyterLab's packages by short name. entry.js fills this in before it loads any other module.
export const jupyter = {};
