"""How land weakens a storm, after Kaplan and DeMaria (1995), J. Appl. Meteor. 34, 2499–2512."""

# Over land, the wind falls toward this.
BACKGROUND_KT = 26.7
