@echo off
rem Starts TrunkTap from the unpacked archive. Needs Java 17 or later.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xms32m --enable-native-access=ALL-UNNAMED -cp "%~dp0trunktap.jar;%~dp0lib\*" io.trunktap.app.Main %*
exit /b %ERRORLEVEL%
