/** [m/s²] */
export const gravity = 9.81;

/** [Pa] */
export const atmosphere = 101325;
