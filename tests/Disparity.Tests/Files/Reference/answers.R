# Writes answers.csv and answers.tsv: an unbalanced table, and what emmeans, confint and logLik make of it.
# Run it in this folder, with emmeans, MASS, nnet and pscl installed.
library(emmeans)
set.seed(14)
n <- 150
d <- data.frame(g = sample(c("a", "b", "c"), n, TRUE, c(5, 3, 2)), h = sample(c("u", "v"), n, TRUE, c(2, 1)),
                x = round(runif(n, 1, 5), 2), w = sample(1:3, n, TRUE))
eta <- with(d, -0.8 + 0.3 * x + 0.5 * (g == "b") - 0.2 * x * (g == "c") + 0.4 * (h == "v"))
d$y <- round(eta + rnorm(n, 0, 0.5), 3)
d$count <- rnbinom(n, mu = d$w * exp(eta), size = 4)
d$yes <- rbinom(n, 1, plogis(2 * eta))
d$amount <- round(rgamma(n, 3, 3 / exp(eta)), 3)
d$grade <- cut(2 * eta + rlogis(n), c(-Inf, 0, 1.5, Inf), c("p", "q", "r"))
d$visits <- rbinom(n, 1, plogis(2 - 0.4 * d$x)) * rpois(n, 3 * exp(eta))
write.csv(d, "answers.csv", row.names = FALSE, quote = FALSE)

sink("answers.tsv")
put <- function(name, values) cat(name, "\t", paste(sprintf("%.12g", unlist(values)), collapse = " "), "\n", sep = "")
numbers <- function(table) { table <- as.data.frame(table); table[sapply(table, is.numeric) & !names(table) %in% c("df", "null")] }
pairsOf <- function(grid) numbers(summary(pairs(grid, adjust = "holm"), infer = TRUE))
criteria <- function(fit) c(logLik(fit), AIC(fit), BIC(fit))
tight <- glm.control(epsilon = 1e-13, maxit = 100)

linear <- lm(y ~ g * x + g * h, d)
put("linear.means", numbers(emmeans(linear, "g")))
put("linear.pairs", pairsOf(emmeans(linear, "g")))
put("linear.within", numbers(emmeans(linear, "g", by = "h")))
put("linear.withinPairs", pairsOf(emmeans(linear, "g", by = "h")))
put("linear.cells", numbers(emmeans(linear, c("g", "h"))))
put("linear.slopes", numbers(summary(emtrends(linear, "g", var = "x"), infer = TRUE)))
put("linear.slopePairs", pairsOf(emtrends(linear, "g", var = "x")))
put("linear.slope", numbers(summary(emtrends(linear, ~ 1, var = "x"), infer = TRUE)))
put("linear.criteria", criteria(linear))
put("weighted.criteria", criteria(lm(y ~ g + x, d, weights = w)))
k <- setNames(rep(0, length(coef(linear))), names(coef(linear)))
k[c("(Intercept)", "x", "gc:x", "gb")] <- c(1, 2, 2, -0.5)
error <- sqrt(drop(k %*% vcov(linear) %*% k))
put("linear.contrast", c(sum(k * coef(linear)), error, sum(k * coef(linear)) + c(-1, 1) * qt(0.975, df.residual(linear)) * error))

logistic <- glm(yes ~ g + h + x, binomial, d, control = tight)
put("logistic.link", numbers(emmeans(logistic, "g")))
put("logistic.response", numbers(emmeans(logistic, "g", type = "response")))
put("logistic.responsePairs", pairsOf(regrid(emmeans(logistic, "g"))))
put("logistic.ratioPairs", pairsOf(emmeans(logistic, "g", type = "response"))[c(1, 3, 4)])
put("logistic.slopes", numbers(emtrends(logistic, "h", var = "x", regrid = "response", delta.var = 1e-6))[1])
# The errors of emtrends rest on two numerical derivatives, so these are the delta method's own.
put("logistic.slopeErrors", sapply(0:1, function(v) {
  X <- cbind(1, c(0, 1, 0), c(0, 0, 1), v, mean(d$x))
  p <- plogis(drop(X %*% coef(logistic)))
  gradient <- coef(logistic)["x"] * colMeans(p * (1 - p) * (1 - 2 * p) * X) + c(0, 0, 0, 0, mean(p * (1 - p)))
  sqrt(drop(gradient %*% vcov(logistic) %*% gradient))
}))
put("logistic.rows", sapply(c("a", "b", "c"), function(level) mean(predict(logistic, transform(d, g = level), type = "response"))))
put("logistic.rowSlopes", tapply(dlogis(predict(logistic)) * coef(logistic)["x"], d$h, mean))
put("logistic.ratios", exp(cbind(coef(logistic), confint.default(logistic)))[-1, ])
put("logistic.criteria", criteria(logistic))

counts <- glm(count ~ g + x + offset(log(w)), poisson, d, control = tight)
put("poisson.response", numbers(emmeans(counts, "g", type = "response", offset = log(mean(d$w)))))
put("poisson.ratios", exp(cbind(coef(counts), confint.default(counts)))[-1, ])
put("poisson.criteria", criteria(counts))
put("negative-binomial.criteria", criteria(MASS::glm.nb(count ~ g + x + offset(log(w)), d, control = tight)))
put("gamma.criteria", criteria(glm(amount ~ g + x, Gamma("log"), d, control = tight)))

nominal <- nnet::multinom(grade ~ g + x, d, reltol = 1e-14, trace = FALSE)
put("multinomial.means", numbers(emmeans(nominal, "g", by = "grade"))[1:2])
put("multinomial.criteria", criteria(nominal))

ordered <- MASS::polr(grade ~ g + x, d, Hess = TRUE, control = list(reltol = 1e-14))
put("ordinal.means", numbers(emmeans(ordered, "g", by = "grade", mode = "prob"))[1:2])
put("ordinal.ratios", exp(coef(ordered)))
put("ordinal.criteria", criteria(ordered))

inflated <- pscl::zeroinfl(visits ~ g + h + x | x, d, reltol = 1e-14)
put("zeros.means", numbers(emmeans(inflated, "g"))[1:2])
put("zeros.ratios", exp(coef(inflated))[c(2:5, 7)])
put("zeros.criteria", criteria(inflated))

inverse <- glm(amount ~ g + x, Gamma("inverse"), d, control = tight)
put("inverse.means", numbers(emmeans(inverse, "g", type = "response"))[1:2])

put("curve.criteria", criteria(nls(amount ~ a * exp(b * x), d, list(a = 1, b = 0.2), nls.control(tol = 1e-7))))
sink()
