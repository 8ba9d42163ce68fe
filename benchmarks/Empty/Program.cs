// The yardstick for start-up: what the runtime alone costs.
return 0;
