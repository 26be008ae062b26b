@echo off
rem Runs an installed safeform.
setlocal
set "JAVA=java"
if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" -XX:+UseSerialGC -Djava.awt.headless=true %JAVA_OPTS% -jar "%~dp0..\safeform.jar" %*
exit /b %ERRORLEVEL%
