<!-- Libraries stay off the terminal. Commands send the log to a file: see LogFile. -->
<configuration>
  <root level="OFF"/>
</configuration>
