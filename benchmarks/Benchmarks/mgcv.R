# Prints the seconds that mgcv needs for a spline GEV of the kind behind Austria's code, or nothing if it is not installed.
if (!suppressMessages(require("mgcv", quietly = TRUE))) quit()
maxima <- read.csv(commandArgs(TRUE)[1])
forms <- list(
  load ~ s(x, y, k = 60) + s(elevation, k = 6) + s(depth, k = 6),
  ~ s(x, y, k = 60) + s(elevation, k = 6) + s(depth, k = 6),
  ~ s(x, y, k = 15) + elevation)
cat(system.time(suppressWarnings(gam(forms, family = gevlss, data = maxima, optimizer = "efs")))[["elapsed"]])
