# Writes data.csv, designs.tsv and analyses.tsv, the values that R gives for the formula and inference tests.
# Run `Rscript generate.R` in this folder.
library(splines)
set.seed(1)
n <- 36
d <- data.frame(x = round(runif(n, 0.5, 4), 2), z = round(rnorm(n), 2), `dose (mg)` = round(runif(n, 1, 9), 1),
  a = rep(c("mid", "low", "high"), 12), b = rep(c("q", "p"), each = 18), k = sample(rep(c(2, 10, 5), 12)),
  flag = rep(c(TRUE, TRUE, FALSE, FALSE), 9), w = sample(1:4, n, TRUE), m = sample(5:20, n, TRUE), check.names = FALSE)
d$y <- round(3 + d$x - d$z + (d$a == "low") + rnorm(n), 2)
d$count <- rpois(n, d$w * exp(0.4 * d$x))
d$s <- rbinom(n, d$m, plogis(0.5 * d$x - 1 + 0.3 * d$z))
write.csv(d, "data.csv", row.names = FALSE, quote = FALSE)
numbers <- function(values) paste(sprintf("%.12g", values), collapse = " ")

# Each design column is stored as its product with sin(1), sin(2), ..., which any wrong entry changes.
designs <- c("1", "x", "x + z", "z + x + z", "x - 1", "0 + x", "-1 + x + 1", "x + z - x", "x - 0", "a", "0 + a", "0 + x + a + b",
  "a * b", "a:b", "0 + a:b", "a + a:b", "b + a:b", "b:a + a", "a / b", "a / x", "(a + b) / x", "b %in% a", "a + x %in% a", "a / b / x",
  "x:a", "x * a", "0 + x:a", "0 + x + x:a", "0 + x * a", "x:z + x:a", "a:x + b:x", "a * b * x", "a * b * x - a:b:x", "a * b * flag - a:b",
  "a:b:flag", "a:b + a:flag", "(x + z + a)^2", "(x + z + a + b)^3", "(b + x + a)^5", "(x + a:b + z)^2", "(x + z) * (a + b)", "(x + z):(a + b)",
  "(x + z + a - 1)^2", "x - (z - 1)", "flag", "0 + flag", "flag * x", ".", ". - a - b + x:z", "log(x)", "log(x+1) + sqrt(x) + exp(z)",
  "log(x, 2) + log10(x) + log2(k) + log1p(x)", "log(x, base=3)", "I(x^2)", "I(x**3)", "I(x*z) + I(x/k) + I(x-z)", "I(-x^2)", "I(2^-x)",
  "I(x^z^2)", "I((x+z)/2)", "I(x*1e5) + I(x*0.0001) + I(x*1500) + I(.5*x)", "I(k%%3) + I(k%/%3)", "I(x>2)", "I(x>=2 & z<0 | flag)", "I(!flag)",
  "I(a=='low')", "I(a!=\"low\"):x", "I(a %in% c('low','mid'))", "I(k %in% c(2,5))", "I(x*flag)", "I(x-mean(x))", "I((x-median(x))/sd(x))",
  "I(x/max(x)-min(z))", "scale(x)", "abs(z) + sign(z) + floor(x) + ceiling(z) + round(x)", "sin(2*pi*x) + cos(x) + atan(z) + plogis(z)",
  "pmax(x-2,0) + pmin(z,0)", "ifelse(z>0,x,0)", "ifelse(z>0,'up','down')", "as.numeric(flag)", "poly(x,1)", "poly(x,3)", "poly(x,degree=2) * b",
  "poly(log(x),2):z", "poly(x,2):poly(z,2)", "poly(x,3,raw=TRUE)", "poly(x, 2, raw = T)", "factor(k)", "as.factor(k) * b", "0 + factor(k)",
  "factor(a, levels=c('low','mid','high'))", "relevel(factor(a), ref='mid')", "relevel(factor(k), '10') * x", "toupper(a)",
  "`dose (mg)`", "log(`dose (mg)`) * a", "`x` + x", "x + offset(z)",
  "ns(x)", "ns(x, 2)", "ns(x, df=5) * b", "ns(log(x), 3):z", "ns(z, knots=c(-0.5, 0.4))", "ns(x, 4, Boundary.knots=c(1, 3.5))",
  "ns(z, knots=c(0, 0, 1))", "I(is.na(x) | z > 0)")
writeLines(sapply(designs, function(right) {
  design <- model.matrix(as.formula(paste("y ~", right)), d)
  paste(right, paste(colnames(design), collapse = ";"), numbers(crossprod(design, sin(1:n))), sep = "\t")
}), "designs.tsv")

tight <- glm.control(epsilon = 1e-13)
new <- d[c(2, 7, 30), ]
linear <- lm(y ~ poly(x, 2) + a + offset(z), d, weights = w)
crossed <- lm(y ~ a * x + b, d)
counts <- glm(count ~ x + a + offset(log(w)), poisson, d, control = tight)
shares <- glm(cbind(s, m - s) ~ x + z, binomial("probit"), d, weights = w, control = tight)
levels <- nnet::multinom(a ~ x, d, reltol = 1e-15, trace = FALSE)
rss <- function(formula) deviance(lm(formula, d))
curve <- lm(y ~ ns(x, 4) + a, d)
chosen <- lm(y ~ x + a, d, subset = z > -0.5 & a != "mid")
analyses <- list(
  curve.confidence = predict(curve, data.frame(x = c(-3, 0.5, 2, 3.99, 10), a = "low"), interval = "confidence"),
  chosen.table = coef(summary(chosen))[, 1:2], chosen.rows = as.numeric(names(resid(chosen))),
  linear.table = coef(summary(linear)), linear.confint99 = confint(linear, level = 0.99), linear.vcov = vcov(linear),
  linear.confidence = predict(linear, new, interval = "confidence", level = 0.9),
  linear.prediction = predict(linear, new, interval = "prediction", weights = new$w),
  linear.rstudent = rstudent(linear), linear.fitted = fitted(linear), linear.drop1 = drop1(linear, test = "F")[-1, c("F value", "Pr(>F)")],
  linear.r2 = 1 - deviance(linear) / deviance(lm(y ~ offset(z), d, weights = w)), origin.r2 = summary(lm(y ~ 0 + x, d))$r.squared,
  crossed.type2 = c((rss(y ~ x + b) - rss(y ~ a + x + b)) / 2, rss(y ~ a + b) - rss(y ~ a + x + b), rss(y ~ a * x) - deviance(crossed),
    (rss(y ~ a + x + b) - deviance(crossed)) / 2) / sigma(crossed)^2,
  crossed.anova = anova(lm(y ~ b + offset(x), d), crossed)[2, c("Df", "F", "Pr(>F)")],
  equal.anova = anova(lm(y ~ I(x - z), d), lm(y ~ x + z, d))[2, c("Df", "F", "Pr(>F)")],
  counts.link = predict(counts, new, se.fit = TRUE)[1:2], counts.response = predict(counts, new, "response", se.fit = TRUE)[1:2],
  counts.drop1 = drop1(counts, test = "LRT")[-1, c("LRT", "Pr(>Chi)")], counts.r2 = 1 - counts$deviance / counts$null.deviance,
  counts.profile = deviance(glm(count ~ a + offset(log(w) + 0.3 * x), poisson, d, control = tight)) - deviance(counts),
  shares.response = predict(shares, new, "response", se.fit = TRUE)[1:2], shares.drop1 = drop1(shares, test = "LRT")[-1, "LRT"],
  shares.r2 = 1 - shares$deviance / shares$null.deviance,
  levels.probabilities = predict(levels, new, "probs"), levels.lrt = 2 * n * log(3) - deviance(levels))
writeLines(paste(names(analyses), sapply(analyses, function(values) numbers(unlist(values))), sep = "\t"), "analyses.tsv")
