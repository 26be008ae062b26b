@echo off
rem Runs an installed safeform.
setlocal
set "JAVA=java"
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
rem The serial collector starts fastest, but Java refuses two. So it gives way to any options, which may choose another.
set "COLLECTOR=-XX:+UseSerialGC"
for %%V in (JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS) do if defined %%V set "COLLECTOR="
"%JAVA%" %COLLECTOR% -Djava.awt.headless=true %JAVA_OPTS% -jar "%~dp0..\safeform.jar" %*
exit /b %ERRORLEVEL%
