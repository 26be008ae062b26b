# Starts the jar in $home with the arguments of the calling script.
exec java -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -jar "$home/safeform.jar" "$@"
