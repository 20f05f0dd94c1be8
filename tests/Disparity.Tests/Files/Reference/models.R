# Writes models.csv, simulated rows, and models.tsv: R's estimates and standard errors for models of them.
library(MASS)
library(pscl)
set.seed(1)
n <- 150
x <- round(runif(n, 0, 2), 2)
g <- sample(c("a", "b"), n, TRUE)
kept <- runif(n) > plogis(-1 + (g == "b"))
d <- data.frame(
  x, g, w = sample(1:3, n, TRUE),
  size = round(rnorm(n, exp(1 + 0.5 * x), 0.6), 2), amount = round(rgamma(n, 4, 4 / (2 + 3 * x)), 2),
  count = rpois(n, 3 + 2 * x), wide = rnbinom(n, 3, mu = 3 + 4 * x), hits = rbinom(n, 10, 0.2 + 0.2 * x),
  grade = cut(1.2 * x - 0.6 * (g == "b") + rlogis(n), c(-Inf, 0, 1, 2.5, Inf), c("low", "medium", "high", "very high")))
d <- transform(d, zsize = size * kept, zamount = amount * kept, zcount = count * kept, zwide = wide * kept)
write.csv(d, "models.csv", row.names = FALSE, quote = FALSE)

sink("models.tsv")
put <- function(formula, options, ...) {
  table <- do.call(rbind, lapply(list(...), function(part) part[, 1:2, drop = FALSE]))
  cat(formula, options, paste(signif(table[, 1], 9), collapse = " "), paste(signif(table[, 2], 7), collapse = " "), sep = "\t")
  cat("\n")
}
of <- function(fit) summary(fit)$coefficients
tight <- glm.control(1e-14, 200)
for (case in list(
  c("size", "gaussian", "log"), c("size", "gaussian", "inverse"), c("amount", "Gamma", "inverse"),
  c("amount", "Gamma", "identity"), c("count", "poisson", "identity"), c("count", "poisson", "sqrt"),
  lapply(c("cloglog", "log", "identity"), function(link) c("cbind(hits, 10 - hits)", "binomial", link)))) {
  for (one in if (is.list(case)) case else list(case)) {
    formula <- paste(one[1], "~ x + g")
    put(formula, paste0("family=", tolower(one[2]), ";link=", one[3]), of(glm(formula, get(one[2])(one[3]), d, control = tight)))
  }
}
put("size ~ x + offset(x / 4)", "link=log;weights=w", of(glm(size ~ x + offset(x / 4), gaussian("log"), d, w, control = tight)))
put("wide ~ x", "family=negative-binomial;link=sqrt", of(glm.nb(wide ~ x, d, link = sqrt)))
put("wide ~ x", "family=negative-binomial;link=identity", of(glm.nb(wide ~ x, d, link = identity)))

exact <- zeroinfl.control(reltol = 1e-15)
fit <- of(zeroinfl(zcount ~ x | g, d, control = exact))
put("zcount ~ x", "family=poisson;zeros=~ g", fit$count, fit$zero)
fit <- of(zeroinfl(zcount ~ x + offset(log(w)) | 1, d, weights = w, control = exact))
put("zcount ~ x + offset(log(w))", "family=poisson;zeros=~ 1;weights=w", fit$count, fit$zero)
fit <- of(zeroinfl(zwide ~ x | g + x, d, dist = "negbin", control = exact))
put("zwide ~ x", "family=negative-binomial;zeros=~ g + x", fit$count[1:2, ], fit$zero)
zeros <- of(glm(zsize == 0 ~ g, binomial, d, control = tight))
put("zsize ~ x", "zeros=~ g", of(lm(zsize ~ x, d, zsize != 0)), zeros)
put("zamount ~ x", "family=gamma;zeros=~ g", of(glm(zamount ~ x, Gamma("log"), d, subset = zamount > 0, control = tight)), zeros)
put("zamount ~ x", "family=gamma;zeros=~ g;link=inverse", of(glm(zamount ~ x, Gamma, d, subset = zamount > 0, control = tight)), zeros)

for (link in c("logit", "probit", "cloglog")) {
  fit <- polr(grade ~ x + g, d, method = sub("logit", "logistic", link), Hess = TRUE, control = list(reltol = 1e-15))
  put("grade ~ x + g", paste0("family=ordinal;link=", link), of(fit))
}
put("grade ~ x + offset(x^2)", "family=ordinal;weights=w",
  of(polr(grade ~ x + offset(x^2), d, w, Hess = TRUE, control = list(reltol = 1e-15))))

close <- nls.control(tol = 1e-7)
put("size ~ a * exp(b * x)", "start=a=1, b=0", of(nls(size ~ a * exp(b * x), d, c(a = 2, b = 0.5), close)))
put("size ~ a + (b + c * (g == 'b')) * x^p", "start=a=0, b=1, c=0, p=1;weights=w",
  of(nls(size ~ a + (b + c * (g == "b")) * x^p, d, c(a = 2, b = 2, c = 0, p = 1), close, weights = w)))
sink()
