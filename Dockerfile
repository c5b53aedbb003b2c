# Untested: no container engine was at hand. docs/deploy.md says how to use it.
FROM node:24-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci
COPY . .
RUN node bin/pagetide.mjs build && npm prune --omit=dev && rm -rf .next/cache

FROM node:24-bookworm-slim
WORKDIR /app
COPY --from=build --chown=node:node /app .
RUN ln -s /app/bin/pagetide.mjs /usr/local/bin/pagetide && install -d -o node -g node -m 700 /data
USER node
ENV PAGETIDE_DATA_DIR=/data
VOLUME /data
EXPOSE 3000
ENTRYPOINT ["pagetide"]
CMD ["serve", "--host", "0.0.0.0"]
