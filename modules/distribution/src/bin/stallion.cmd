@echo off
rem Runs Stallion's command line from the jars in ..\lib. Honours JAVA_HOME and JAVA_OPTS.
setlocal
set "STALLION_JAVA=java"
if defined JAVA_HOME set "STALLION_JAVA=%JAVA_HOME%\bin\java"
"%STALLION_JAVA%" -XX:MaxRAMPercentage=75 --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -cp "%~dp0..\lib\*" dev.stallion.internal.cli.Main %*
exit /b %ERRORLEVEL%
