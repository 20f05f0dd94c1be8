# Writes absorbed-answers.tsv: what lm and glm make of answers.csv, with indicators for h and w. Run it in this folder.
d <- read.csv("answers.csv")
sink("absorbed-answers.tsv")
put <- function(name, values) cat(name, "\t", paste(sprintf("%.12g", unlist(values)), collapse = " "), "\n", sep = "")
tight <- glm.control(epsilon = 1e-13, maxit = 100)

large <- lm(y ~ g * x + h + factor(w), d)
small <- lm(y ~ x + h + factor(w), d)
put("linear.test", anova(small, large)[2, c("Df", "Res.Df", "F", "Pr(>F)")])
put("linear.bic", c(BIC(large), BIC(small)))

large <- glm(count ~ g * x + h + factor(w), poisson, d, control = tight)
small <- glm(count ~ x + h + factor(w), poisson, d, control = tight)
put("poisson.test", anova(small, large, test = "Chisq")[2, c("Df", "Deviance", "Pr(>Chi)")])
put("poisson.bic", c(BIC(large), BIC(small)))

# The means of g at x = 2 and at x = 4, averaged equally over h.
fit <- lm(y ~ g * x + h, d)
grid <- expand.grid(g = c("a", "b", "c"), x = c(2, 4), h = c("u", "v"))
rows <- rowsum(model.matrix(~ g * x + h, grid), rep(1:6, 2)) / 2
put("linear.at", c(rows %*% coef(fit), sqrt(diag(rows %*% vcov(fit) %*% t(rows)))))
sink()
