# The service as an image. docs/service.md says how to run it.
FROM debian:12-slim AS build
COPY . /source
WORKDIR /source
RUN ./run --version && cd build && cpack

FROM debian:12-slim
COPY --from=build /source/build/parcelate_*.deb /tmp/
RUN apt-get update \
 && apt-get install -y --no-install-recommends ca-certificates curl /tmp/parcelate_*.deb \
 && rm -r /tmp/parcelate_*.deb /var/lib/apt/lists/* \
 && ln -s /usr/bin/parcelate /usr/local/bin/vroom \
 && useradd --system --uid 999 --no-user-group parcelate \
 && install -d -m 700 -o parcelate /data
USER 999
ENV XDG_CACHE_HOME=/data/cache
VOLUME /data
EXPOSE 3000
HEALTHCHECK CMD ["curl", "--fail", "--silent", "--noproxy", "*", "http://127.0.0.1:3000/health"]
# It refuses to start without PARCELATE_TOKEN or --allow-anyone.
ENTRYPOINT ["parcelate", "serve", "--host", "0.0.0.0", "--data", "/data"]
