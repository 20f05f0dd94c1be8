# Fits each data set in a CSV file with the defaults of lmrob, glmrob or glm.nb.
# Arguments: file, formula, family. The column `set` numbers the data sets.
# Prints the covariance of the design over the whole file, then each set's coefficients and standard errors on one line.
suppressMessages(library(robustbase))
args <- commandArgs(TRUE)
rows <- read.csv(args[1], stringsAsFactors = TRUE)
formula <- as.formula(args[2])
report <- function(values) cat("result", sprintf("%.17g", replace(values, !is.finite(values), NaN)), "\n")
design <- model.matrix(formula, rows)
report(cov(design))
set.seed(1)

for (data in split(rows, rows$set)) {
  report(tryCatch({
    fit <- suppressWarnings(switch(args[3],
      gaussian = lmrob(formula, data),
      gamma = glmrob(formula, Gamma(link = "log"), data),
      `negative-binomial` = MASS::glm.nb(formula, data),
      glmrob(formula, args[3], data)
    ))

    # A fit that did not converge has estimates but no errors.
    errors <- tryCatch(suppressWarnings(sqrt(diag(vcov(fit)))), error = function(problem) NaN)
    terms <- colnames(design)
    c(coef(fit)[terms], errors[terms])
  }, error = function(problem) rep(NaN, 2 * ncol(design))))
}
