evaluate(new File(followReadme)).call {}
