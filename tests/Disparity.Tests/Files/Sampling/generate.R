# Writes panel.csv, and in errors.tsv what R's sandwich and survey packages make of it. Run in this folder.
suppressMessages({ library(sandwich); library(survey) })
set.seed(1)
panel <- expand.grid(year = 1:20, firm = 1:25)
panel <- panel[runif(500) < 0.3 + panel$firm / 36, ]
n <- nrow(panel)
panel$x <- round(rnorm(25)[panel$firm] + rnorm(20)[panel$year] + rnorm(n) / 2, 2)
panel$z <- round(rnorm(25)[panel$firm] + rnorm(20)[panel$year] + rnorm(n) / 2, 2)
error <- rnorm(25)[panel$firm] + rnorm(20)[panel$year] + rnorm(n) * (0.5 + abs(panel$x) / 4)
panel$y <- round(1 + panel$x + error, 2)
panel$count <- rpois(n, exp(1 + 0.2 * panel$x + error / 4))
panel$amount <- round(rgamma(n, 4, 4) * exp(1 + 0.2 * panel$x + error / 4), 2)
panel$yes <- rbinom(n, 1, plogis(panel$x / 2 + error))
panel$w <- round(100 * exp(rnorm(n) / 2 + error / 8))
write.csv(panel, "panel.csv", row.names = FALSE)

lines <- c()
keep <- function(formula, family, options, source, estimates, covariance) lines <<- c(lines, paste(
  formula, family, options, source, paste(signif(estimates[1:3], 9), collapse = " "),
  paste(signif(sqrt(diag(covariance))[1:3], 9), collapse = " "), sep = "\t"))
cases <- list(list("y", "gaussian", gaussian()), list("count", "poisson", quasipoisson()), list("amount", "poisson", quasipoisson()),
  list("yes", "binomial", quasibinomial()), list("amount", "gamma", Gamma("log")))
for (case in cases) {
  text <- paste(case[[1]], "~ x + z"); formula <- as.formula(text); family <- case[[3]]
  fit <- glm(formula, family, panel, control = list(epsilon = 1e-14))
  keep(text, case[[2]], "standard-errors=sandwich", "vcovHC", coef(fit), vcovHC(fit, "HC2"))

  # vcovCL's correction is symmetric only for least squares, so it is given the last step of the fit as one.
  root <- sqrt(fit$weights)
  step <- lm(I(root * fit$residuals) ~ 0 + I(root * model.matrix(fit)))
  clustered <- function(by) vcovCL(step, cluster = by, type = "HC2")
  keep(text, case[[2]], "cluster=firm", "vcovCL", coef(fit), clustered(panel$firm))
  keep(text, case[[2]], "cluster=firm,year", "vcovCL", coef(fit), clustered(panel$firm) + clustered(panel$year) - vcovHC(fit, "HC2"))

  weighted <- glm(formula, family, panel, weights = w / mean(w), control = list(epsilon = 1e-14))
  keep(text, case[[2]], "sampling-weights=w", "vcovHC", coef(weighted), vcovHC(weighted, "HC2"))
  survey <- svyglm(formula, svydesign(~1, weights = ~w, data = panel), family = family, control = list(epsilon = 1e-14))
  keep(text, case[[2]], "sampling-weights=w", "svyglm", coef(survey), vcov(survey))
  survey <- svyglm(formula, svydesign(~firm, weights = ~w, data = panel), family = family, control = list(epsilon = 1e-14))
  keep(text, case[[2]], "sampling-weights=w cluster=firm", "svyglm by cluster", coef(survey), vcov(survey))
}

series <- data.frame(t = 1:1000, x = round(c(arima.sim(list(ar = 0.5), 1000)), 2), z = round(rnorm(1000), 2))
series$y <- round(series$x + c(arima.sim(list(ar = 0.5), 1000)), 2)
write.csv(series, "series.csv", row.names = FALSE)
fit <- lm(y ~ x + z, series)
keep("y ~ x + z", "gaussian", "serial=t", "NeweyWest", coef(fit), NeweyWest(fit, lag = 23, prewhite = FALSE))
writeLines(lines, "errors.tsv")
