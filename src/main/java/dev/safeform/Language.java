package dev.safeform;

/** A language in which {@link SafetySystem#export} writes source code. */
public enum Language {
    /** A Python 3 module. */
    PYTHON,
    /** One C99 file. */
    C,
    /** One Java class, in no package. */
    JAVA,
    /** One function file for MATLAB or Octave. */
    MATLAB,
    /** A Python 3 module that works on whole arrays, with NumPy and SciPy. */
    NUMPY,
    /** One file of base R. */
    R
}
