# Writes the complete rows of a formula's columns, from a data set of an R package, as table.csv.
# Arguments: package, data file, data set, formula.
args <- commandArgs(TRUE)
if (!nzchar(system.file(package = args[1]))) {
  stop("The R package ", args[1], " is missing. On Debian, install r-cran-", tolower(args[1]), ".")
}
loaded <- new.env()
data(list = args[2], package = args[1], envir = loaded)
table <- na.omit(data.frame(as.list(loaded[[args[3]]])[all.vars(as.formula(args[4]))]))

# Levels become letters, so that R and Disparity put them in the same order.
table[] <- lapply(table, function(column) if (is.numeric(column)) column else letters[factor(column)])
write.csv(table, "table.csv", row.names = FALSE)
