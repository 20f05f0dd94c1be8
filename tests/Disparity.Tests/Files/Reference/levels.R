# Writes levels.tsv: lm and glm with an indicator for each level. AbsorbedAgreementTests builds the same table.
i <- 1:700
firm <- floor(sqrt((i * 7919) %% 700) * 5.5)
year <- (i * i) %% 7
x <- sin(i) + cos(firm)
z <- cos(3 * i)
w <- 1 + i %% 3
y <- 2 * x - z + sin(firm) + year / 3 + sin(i * i)
count <- 1 + floor(4 * exp(0.3 * x + 0.2 * sin(firm)) * (1 + sin(i * i)))
exact <- glm.control(epsilon = 1e-14, maxit = 100)
fits <- list(
  "y ~ x + z | firm" = lm(y ~ x + z + factor(firm)),
  "y ~ x + z | firm + year" = lm(y ~ x + z + factor(firm) + factor(year)),
  "y ~ x + z | firm + year + w" = lm(y ~ x + z + factor(firm) + factor(year) + factor(w)),
  "y ~ x + C(firm)" = lm(y ~ x + factor(firm)),
  "count ~ x + z | firm" = glm(count ~ x + z + factor(firm), poisson, control = exact),
  "count ~ x + z | firm + year" = glm(count ~ x + z + factor(firm) + factor(year), poisson, control = exact)
)
rows <- lapply(names(fits), function(formula) {
  table <- coef(summary(fits[[formula]]))
  terms <- if (grepl("|", formula, fixed = TRUE)) c("x", "z") else c("(Intercept)", "x", "factor(firm)5", "factor(firm)100")
  sprintf("%s\t%s\t%.12g\t%.12g", formula, sub("factor", "C", terms), table[terms, 1], table[terms, 2])
})
writeLines(unlist(rows), "levels.tsv")
