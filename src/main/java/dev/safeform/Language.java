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
    MATLAB
}
