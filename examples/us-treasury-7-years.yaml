id: UST-7Y
name: US Treasury 7-year yield
description: A constant-maturity yield for a country and tenor that no built-in index has.
extends: constant-maturity

calendar: [SIFMA]
parameters: { country: US, currency: USD, years: 7 }
