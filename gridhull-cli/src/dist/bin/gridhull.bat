@echo off
rem Starts Gridhull on the Java of JAVA_HOME or the PATH. GRIDHULL_JAVA_OPTS adds JVM options.
rem There are no blocks in parentheses, which a path such as "Program Files (x86)" would end.
setlocal EnableExtensions DisableDelayedExpansion
set "JAR=%~dp0..\lib\gridhull-cli.jar"
set "JAVA=java.exe"
if not defined JAVA_HOME goto check
rem JAVA_HOME is often set with quotes.
set "JAVA=%JAVA_HOME:"=%\bin\java.exe"

:check
"%JAVA%" --dry-run -jar "%JAR%" >nul 2>&1
if %ERRORLEVEL% equ 0 goto run
>&2 echo gridhull: "%JAVA%" is missing or cannot start Gridhull; install Java 17 or later, or correct JAVA_HOME.
exit /b 70

:run
rem Java refuses two collectors, so the user's choice replaces this one.
set "GC=-XX:+UseParallelGC"
set | findstr /b /r "GRIDHULL_JAVA_OPTS=.*+Use.*GC JAVA_TOOL_OPTIONS=.*+Use.*GC JDK_JAVA_OPTIONS=.*+Use.*GC _JAVA_OPTIONS=.*+Use.*GC" >nul 2>&1
if %ERRORLEVEL% equ 0 set "GC="
set "HEAP=-XX:MaxRAMPercentage=75 -XX:MaxNewSize=128m"
set | findstr /r "JAVA.*_OPT.*=.*-Xmx JAVA.*_OPT.*=.*MaxHeapSize JAVA.*_OPT.*=.*MaxRAM" >nul 2>&1
if %ERRORLEVEL% equ 0 set "HEAP="
set "OPTIONS=%HEAP% -XX:-UsePerfData -Xlog:disable %GC%"
set "OPTIONS=%OPTIONS% -XX:+IgnoreUnrecognizedVMOptions -XX:FreqInlineSize=60 -XX:InlineSmallCode=600"
rem A batch file cannot tell whether its output is redirected, so Java asks for a console.
set "OPTIONS=%OPTIONS% -Dgridhull.stdout.terminal=console -Djdk.console=java.base"
"%JAVA%" %OPTIONS% %GRIDHULL_JAVA_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
