@echo off
rem Starts Gridhull on the Java of JAVA_HOME or the PATH. GRIDHULL_JAVA_OPTS adds JVM options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo gridhull: Java was not found; install Java 17 or later, or correct JAVA_HOME. 1>&2
  exit /b 70
)
"%JAVA%" -XX:MaxRAMPercentage=75 -XX:+UseParallelGC -XX:MaxNewSize=128m -XX:+IgnoreUnrecognizedVMOptions -XX:FreqInlineSize=60 -XX:InlineSmallCode=600 %GRIDHULL_JAVA_OPTS% -jar "%~dp0..\lib\gridhull-cli.jar" %*
exit /b %ERRORLEVEL%
