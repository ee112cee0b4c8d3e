"""The contender: scikit-rf reads a file, and matplotlib draws its S-parameters into a PDF one column wide."""
import sys

import matplotlib

matplotlib.use("pdf")
import matplotlib.pyplot as plt
import skrf

plt.rcParams.update({"font.size": 8, "pdf.fonttype": 42})
network = skrf.Network(sys.argv[1])
figure, axes = plt.subplots(figsize=(3.5, 2.5))
for row, column in ((0, 0), (1, 1), (1, 0), (0, 1)):
    axes.plot(network.f / 1e9, network.s_db[:, row, column], label=f"$S_{{{row + 1}{column + 1}}}$")
axes.set(xlabel="Frequency (GHz)", ylabel="Magnitude (dB)")
axes.legend(loc="lower center", ncol=4)
figure.savefig(sys.argv[2])
