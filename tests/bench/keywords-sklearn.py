"""The baseline for speed: TF-IDF and MiniBatchKMeans with their defaults. Arguments: a file of keywords, a count."""

import json
import sys
import time

from sklearn.cluster import MiniBatchKMeans
from sklearn.feature_extraction.text import TfidfVectorizer

with open(sys.argv[1], encoding="utf-8") as file:
    keywords = file.read().splitlines()
start, cpu_start = time.perf_counter(), time.process_time()
MiniBatchKMeans(n_clusters=int(sys.argv[2]), n_init=3, random_state=0).fit_predict(TfidfVectorizer().fit_transform(keywords))
print(json.dumps({"seconds": time.perf_counter() - start, "cpuSeconds": time.process_time() - cpu_start}))
