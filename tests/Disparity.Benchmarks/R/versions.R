cat("R", format(getRversion()), "and robustbase", format(packageVersion("robustbase")))
