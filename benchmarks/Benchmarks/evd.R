# Prints the seconds that evd needs for a GEV at every station, or nothing if it is not installed.
if (!requireNamespace("evd", quietly = TRUE)) quit()
maxima <- read.csv(commandArgs(TRUE)[1])
series <- split(maxima$load, maxima$station)
cat(min(replicate(3, system.time(for (loads in series) try(suppressWarnings(evd::fgev(loads)), silent = TRUE))[["elapsed"]])))
